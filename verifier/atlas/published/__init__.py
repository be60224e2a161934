"""Other people's tables, quoted with credit. They set targets, and no proof uses them."""

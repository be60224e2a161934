"""What a reader must be told about the frames in which blocks are shown."""

from collections.abc import Sequence

from verifier.bases.frames import DisplayFrame
from verifier.kernel.spaces.transform import Sector


def frame_notes(sectors: Sequence[Sector], frames: Sequence[DisplayFrame]) -> tuple[str, ...]:
    """A sentence for each sector whose frame is not orthonormal."""
    return tuple(
        f"the frame of sector {sector.label} is orthogonal but not normalized: its copies have "
        f"the squared norms {', '.join(map(str, frame.squared_norms))}."
        for sector, frame in zip(sectors, frames, strict=True)
        if any(norm != 1 for norm in frame.squared_norms)
    )

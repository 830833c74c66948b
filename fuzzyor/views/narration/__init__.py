"""The one place where a step becomes a frame. Each module here tells the steps of one method."""

from collections.abc import Iterable
from functools import singledispatch
from importlib import import_module

from fuzzyor.methods.steps import Step
from fuzzyor.views.frames import Frame


@singledispatch
def narrate(step: Step) -> Frame:
    """The modules of this package register here how each kind of step is told."""
    raise NotImplementedError(f"No narration is registered for {type(step).__name__}.")


def frame_of(step: Step) -> Frame:
    """Tell one step."""
    # The steps of methods/x are told by narration/x, which loads only now: some need NumPy.
    method = type(step).__module__.removeprefix("fuzzyor.methods.").partition(".")[0]
    if type(step) not in narrate.registry:
        import_module(f"{__name__}.{method}")
    return narrate(step)


def frames_of(steps: Iterable[Step]) -> list[Frame]:
    """Tell each step."""
    return [frame_of(step) for step in steps]

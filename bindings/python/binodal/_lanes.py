"""Puts the build of the compiled core that suits this processor on the package's path."""

import os
import sys

from . import _processor


def choose() -> None:
    """Takes the widest lanes, or those that the environment variable BINODAL_LANES names."""
    usable = ["avx2", "baseline"] if _processor.has_avx2 else ["baseline"]
    root = os.path.dirname(_processor.__file__)
    built = [name for name in usable if os.path.isdir(os.path.join(root, f"_{name}"))]
    name = os.environ.get("BINODAL_LANES") or built[0]
    if name not in built:
        raise ImportError(f"BINODAL_LANES is {name!r}, but this processor and this build have only {', '.join(built)}")
    sys.modules["binodal"].__path__.append(os.path.join(root, f"_{name}"))


choose()

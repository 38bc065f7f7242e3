# SPDX-License-Identifier: GPL-3.0-or-later
"""Where the parts of this installation are."""

from pathlib import Path
from typing import NamedTuple


class Places(NamedTuple):
    programs: Path
    libraries: Path
    package_root: Path
    grc_blocks: Path
    examples: Path

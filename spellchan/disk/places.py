"""The folders in which a user's things are kept."""

import os
from pathlib import Path


def data_and_config_folders() -> tuple[Path, Path]:
    if folder := os.environ.get("SPELLCHAN_HOME"):
        return Path(folder).expanduser(), Path(folder).expanduser()
    import platformdirs  # most runs need none

    folders = platformdirs.PlatformDirs("spellchan", appauthor=False)
    return folders.user_data_path, folders.user_config_path


def make_folder(folder: Path) -> None:
    """Every folder that it makes is its owner's alone."""
    if not folder.is_dir():
        if folder.parent != folder:  # a drive that is missing is its own parent
            make_folder(folder.parent)
        folder.mkdir(mode=0o700, exist_ok=True)

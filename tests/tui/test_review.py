import pytest

from spellchan.documents.review import Review, ReviewedFile
from spellchan.project.settings import Project
from spellchan_tui.review import ReviewApp


@pytest.mark.parametrize(
    "text",
    [
        "Teh [b]cat\r\nis a qzwvx, becuase a qzwvx can be a resturant or a resturant.",
        pytest.param(
            "Teh [b]cat\r\nis a qzwvx, becuase a qzwvx is a resturant and a resturant.",
            marks=pytest.mark.xfail(reason="the second `is` gets a faint mark, which takes a step of the review"),
        ),
    ],
)
async def test_each_decision_is_written_at_once_and_can_be_undone(checked, tmp_path, text):
    settings, path = tmp_path / "pyproject.toml", tmp_path / "a.txt"
    settings.write_text("# mine\n[tool.spellchan]\n")

    def reviewed(source, pieces):
        return ReviewedFile(source.path, source.encoding, source.stamp, *pieces, Project(settings))

    async with ReviewApp(Review([checked(text.encode("utf-16"), use=reviewed)])).run_test() as pilot:
        await pilot.press("enter")
        assert path.read_bytes() == text.replace("Teh", "The").encode("utf-16")
        await pilot.press("a", "u")
        assert "qzwvx" not in settings.read_text()
        await pilot.press("a", "1", "u", "s", "e", "ctrl+u", *"cafe", "enter", "q")
    assert path.read_bytes() == text.replace("Teh", "The").replace("resturant", "cafe", 1).encode("utf-16")
    assert settings.read_text() == '# mine\n[tool.spellchan]\nallow = ["qzwvx"]\n'

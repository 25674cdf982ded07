async def test_private_stores_nothing(start, home):
    async with start(private=True) as user:
        await user.burst(*"I miss Zorlinda", "enter", "ctrl+u", *"xqzzy", "ctrl+d")
        await user.press("ctrl+o", "7", "escape", "ctrl+p", "ctrl+n", "x", "enter")
        assert user.app.session.settings.slots == 7
    assert not home.exists()


async def test_damage_is_reported_and_kept(start, home):
    home.mkdir()
    (home / "personal.sqlite").write_bytes(b"not a database" * 99)
    (home / "settings.toml").write_text("slots = 3\ntheme = 'pink'\ncolour = 1")
    (home / "phrases.toml").write_text("[phrases")
    async with start() as user:
        for word in ("damaged", "pink", "colour", "phrases.toml"):
            assert word in user.screen.replace("\n", "").replace(" ", "")
        await user.press("escape", "H", "i")
        assert (user.text, len(user.slots)) == ("Hi", 3)
        await user.press("ctrl+p", "ctrl+n", "x", "enter")
    assert (home / "personal.sqlite.damaged-1").read_bytes().startswith(b"not a")
    assert (home / "phrases.toml.damaged-1").read_text() == "[phrases"
    assert "pink" in (home / "settings.toml").read_text()

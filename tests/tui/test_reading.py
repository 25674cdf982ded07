async def test_homophones_are_told_apart(start):
    async with start() as user:
        await user.burst(*"I think their is a problem ", "ctrl+n")
        assert user.slots[0] == "there"
        assert "in that place" in user.screen


async def test_a_message_with_a_misspelling_is_not_offered_whole(start):
    async with start() as user:
        await user.burst(*"We met Nkechi at home", "enter", *"We met at the resturant", "enter", *"We m")
        assert "Shift+Tab: We met Nkechi at home" in user.screen
        await user.burst(*"et a")
        assert "Shift+Tab" not in user.screen


async def test_a_long_word_is_whole_in_a_narrow_slot(start):
    async with start(slots=9) as user:
        await user.burst(*"misunderstandin")
        column = "".join(line[1:8].strip() for line in user.screen.splitlines())
        assert "Misunderstandings"[:16] in column


async def test_a_small_terminal_says_so(start):
    async with start() as user:
        assert "Too small" not in user.screen
        await user.pilot.resize_terminal(50, 10)
        await user.until(lambda: "Too small" in user.screen)


async def test_a_sentence_comes_from_its_start_or_its_initials(start):
    async with start() as user:
        await user.burst(*"Please fetch my green cardigan.", "enter", *"pfm", "shift+tab")
        assert user.text == "Please fetch my green cardigan. "
        await user.burst(*"I am thi")
        assert "Shift+Tab: I am thirsty." in user.screen

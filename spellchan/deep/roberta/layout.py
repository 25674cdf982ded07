"""What its conversion and its reader agree on."""

# The tokens are renumbered in the order of their merges, and these come after them.
START, END, MASK = 50_256, 50_257, 50_258
LONGEST = 128  # tokens of a text

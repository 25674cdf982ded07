"""The machinery of the recipes: their sources, their steps, and the record of what each step made."""

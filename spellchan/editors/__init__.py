"""Front ends for other people's editors. They give the findings of the command line."""

"""Users' files: reading them as they were saved, and writing them without loss."""

"""What typing does to the text, and keeping that text safe."""

"""What one user stores: where it lives, and how it is kept safe."""

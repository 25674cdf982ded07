"""A model, its format on disk, and the packaged English one."""

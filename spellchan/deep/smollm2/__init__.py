"""SmolLM2, which reads from left to right. It is no longer downloaded, and serves those who have it."""

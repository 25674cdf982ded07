"""The site: building and serving it, the calls that its pages make, and in `page/` their TypeScript."""

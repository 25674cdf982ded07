"""The files that the app keeps: settings, phrases, and the document being edited."""

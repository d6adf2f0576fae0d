"""The main window, its actions and dialogs, the undo stack and background jobs."""

"""The commands. Each calls a job, says what happened and returns the exit code. `app.py` lists them."""

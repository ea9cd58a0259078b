"""Files as labs save them, turned into recordings, run sheets and run logs."""

"""What people keep about a test day: which files belong to which run, run sheets and run logs."""

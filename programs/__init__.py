"""The lab, its people and programs, its instruments, stored files and the audit trail."""

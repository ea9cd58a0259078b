"""What is kept and handed on: JSON, exported run logs, evidence bundles and their verification."""

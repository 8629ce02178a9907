"""What every HTTP request and response passes through, and what is said when one is refused."""

"""What a catalog may say."""

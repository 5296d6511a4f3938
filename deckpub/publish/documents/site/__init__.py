"""The web site and its deck finder."""

"""The web site: its pages, and the values that its deck finder searches."""

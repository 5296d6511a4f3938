"""Templates to HTML, and HTML to PDF; fonts, pictures, binding and workbooks."""

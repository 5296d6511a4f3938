"""The one reader of tables, as Excel saves them and as the trade prints them.

    file → sheets of cells        text_files, workbook
         → tables                 finding, with blocks and headings
         → facts and numbers      titles, stated_units, cells

`reader` runs them, and `model` has the data that passes between these stages.
"""

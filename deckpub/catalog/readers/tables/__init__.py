"""The one reader of tables, as Excel saves them and as the trade prints them.

    file → sheets of cells        delimited, pasted, workbook
         → tables                 finding, with blocks, columns, headings, turning and carrying
         → facts and numbers      titles, values

`reader` runs them, and `model` has the data that passes between these stages.
"""

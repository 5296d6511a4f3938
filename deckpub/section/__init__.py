r"""One geometry for every deck: sheets of flats and bends, their elements, properties and elastic buckling.

An outline is read in this order. `catalog/profile_shapes.py` runs steps 1 to 3, and `docs/outlines.md` has the rules.

    1. tracing    drawn points     ->  corners with radii, free of noise and of chords that stand for arcs
    2. tidy       corners          ->  a level outline with no slight kinks; `tidy` begins by calling `trace`
    3. geometry   tidied outline   ->  a `Sheet` of flats and bends, by `form`; a `Section` is a panel's sheets
    4. webs       a sheet          ->  the slopes that are its webs, by `find_webs`
    5. anatomy    webs             ->  flanges, stiffeners and lips: what lies between and beyond the webs
    6. ribs       webs             ->  the mean rib of one panel, and the ribs of panels laid side by side

                       top flange
                     ______    ______                    ______________
                web /      \__/      \                  /              \
       lip |       /     stiffener    \                /                \       | lip
           |______/                    \______________/                  \______|
          edge flat                      bottom flange

`properties` and `panel` integrate a section, and `strip/` finds its buckling loads. Lengths are in inches, with x
across the panel and y up. Angles are in radians, counterclockwise when positive, unless said to be in degrees.
"""

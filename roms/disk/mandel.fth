\ Draws the Mandelbrot set in coloured text, with decimals.

\ The one-letter variables are always there:
\ the point is a + bi, and its orbit is at x + yi.
: squared ( variable -- f )  @ DUP F* ;
: turn
  x squared y squared F- a @ F+
  x @ y @ F* 2.0 F* b @ F+  y ! x ! ;

\ A decimal's sign is its cell's sign, so 0< works on both.
: escaped? ( -- flag )  4.0 x squared F- y squared F- 0< ;

: turns ( -- n )  \ 0 inside the set
  0.0 x !  0.0 y !
  60 1 DO  turn escaped? IF I EXIT ENDIF  LOOP 0 ;

\ ESC and a letter set the colour: blue, cyan, green, yellow, red, magenta.
CREATE inks  66 , 67 , 71 , 89 , 82 , 77 ,
: ink ( letter -- )  27 EMIT EMIT ;
: dot ( turns -- )
  ?DUP IF 2/ 6 MOD CELLS inks + @ ink 219 ELSE BL ENDIF EMIT ;

: row  46 0 DO  I S>F 0.06 F* 2.1 F- a !  turns dot  LOOP CR ;
: picture  -15 15 DOWNDO  I S>F 0.08 F* b !  row  LOOP  87 ink ;

picture

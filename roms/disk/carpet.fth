\ Weaves a Sierpinski carpet straight into the screen's memory with C!.

\ The screen is 48 cells wide. A cell is a glyph byte, then
\ a colour byte: foreground * 8 + background.
0x20000000 CONSTANT screen
: cell ( column row -- address )  48 * + 2* screen + ;
: plot ( glyph colour column row -- )  cell  SWAP OVER 1+ C!  C! ;

\ A hole is the middle ninth of a square, at any scale.
: middle? ( n -- flag )  3 MOD 1 = ;
: hole ( x y -- size )  \ 0 for none, else 1 to 3
  3 1 DO
    OVER middle? OVER middle? AND IF DROP DROP I EXIT ENDIF
    3 / SWAP 3 / SWAP
  LOOP DROP DROP 0 ;

\ By the size of the hole: the glyph, then its colour.
CREATE yarn
  176 ,  48 ,   \ no hole: yellow shading
    4 ,  32 ,   \ a red diamond
   15 ,  25 ,   \ a cyan sun on blue
    3 ,  60 ,   \ a white heart on red
: thread ( size -- glyph colour )  8* yarn +  DUP @  SWAP 4 + @ ;

: weave  26 0 DO  26 0 DO  I J hole thread  I 10 + J 1+ plot  LOOP LOOP ;

\ ESC Z clears the screen; then the cursor moves below the carpet.
: clear  27 EMIT ." Z"  29 1 DO CR LOOP ;

clear weave

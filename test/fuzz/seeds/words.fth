: square ( n -- n ) DUP * ;
70000 CONSTANT large
: sum 0 SWAP 1 DO I square + large MOD LOOP ;
: nest 3 1 DO 1 9 DOWNDO I J = IF LEAVE ENDIF I >R R@ R> + DROP 2 -LOOP LOOP ;
: count BEGIN 1- DUP WHILE DUP 7 /MOD XOR 0< IF EXIT ELSE nest ENDIF REPEAT ;
: fall DUP IF 1- fall 1+ ENDIF ;
: array CREATE CELLS ALLOT ;
4 array row 5 ,
300 sum . 30 count . 250 fall . 9 ' square CALL
: halves 1.5 400 0 DO 0.5 F* I S>F F+ 2 +LOOP DUP F. F>S ;
halves 3 SPACES .S SEE nest
: greet ." Hello" CR -80000 . KEY EMIT ; TRON greet TROFF FORGET
3 1 (DO) I . (LOOP) I . (LOOP) 1 2 3 ROT 2 PICK ?DUP DEPTH .

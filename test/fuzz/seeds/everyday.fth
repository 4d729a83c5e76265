: fact DUP 1 <= IF DROP 1 ELSE DUP 1- RECURSE * THEN ;
: name S" Monotron" ;
: mix 2DUP 2OVER 2SWAP TUCK -ROT 2DROP 7 */ 3 LSHIFT 5 RSHIFT | & 9 % + 16+ 4/ 24- DUP 0> ;
CREATE text CHAR H C, 105 C, 0 C, CREATE row 3 CELLS ALLOT
: churn 1 2 60 1 DO mix name NIP + I 0<> TRUE >= + LOOP ;
: over-run 3 0 DO row I CELLS + ? LOOP 0 9 DO I PRINT -1 +LOOP [CHAR] * EMIT ;
churn U. 9 ' fact EXECUTE . name TYPE text TYPEZ S" typed" TYPE over-run
name PAD SWAP MOVE PAD CELL+ 4 TYPE TRACING? FALSE 12. VERSION PAGE SEE name
5 VARIABLE x X FORGET row

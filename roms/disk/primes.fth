\ Counts the primes up to 1000, by trial division.

: prime? ( n -- flag )
  DUP 2 DO
    DUP I I * < IF LEAVE ENDIF
    DUP I MOD 0= IF DROP 0 EXIT ENDIF
  LOOP DROP -1 ;

\ True is -1, so taking a flag away counts it.
: primes ( limit -- count )  0 SWAP 2 DO I prime? - LOOP ;

\ The dot prints a space as well; this prints the digits alone.
: digits ( n -- )  10 /MOD ?DUP IF digits ENDIF  48 + EMIT ;

1000 primes digits CR

\ The byte sieve of 8,190 flags, 1,000 times. Flag i stands for 2i + 3.
8190 CONSTANT size
CREATE flags size ALLOT

: primes ( -- count )
  flags size 1 FILL
  0  size 1- 0 DO
    flags I + C@ IF
      I 2* 3 +  DUP I +
      BEGIN DUP size < WHILE  0 OVER flags + C!  OVER +  REPEAT
      DROP DROP 1+
    ENDIF
  LOOP ;

: passes ( -- count )  0  1000 1 DO DROP primes LOOP ;
passes . CR

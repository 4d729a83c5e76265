\ The byte sieve of 8,190 flags, 1,000 times. Flag i stands for 2i + 3.
8190 constant size
create flags size allot

: primes ( -- count )
  flags size 1 fill
  0  size 0 do
    flags i + c@ if
      i 2* 3 +  dup i +
      begin dup size < while  0 over flags + c!  over +  repeat
      2drop 1+
    then
  loop ;

: passes ( -- count )  0  1000 0 do drop primes loop ;
passes . cr bye

\ The time.

: microseconds ( clock -- ud )
  \ Read a clock of WASI. Not every runtime has that of the processor, which then stands at zero.
  1000. result clock_time_get if 0. else result xd@ 1 1000 m*/ then ;

: real-time ( -- ud ) 0 microseconds ;
: processor-time ( -- ud1 ud2 ) 2 microseconds 0. ;

: days>date ( u -- day month year )
  \ The date so many days after the start of 1970. Counted from March, a year has its leap day last.
  719468 + 146097 /mod {: day era :}
  day  day 1460 / -  day 36524 / +  day 146096 / -  365 / {: year :}
  day  year 365 *  year 4 / +  year 100 / -  - to day
  day 5 * 2 + 153 / {: month :}
  day  month 153 * 2 + 5 / - 1+   month 2 + 12 mod 1+   era 400 * year +  month 10 >= - ;

: local-time ( -- second minute hour day month year )
  real-time 1 1000000 m*/  2dup zone_offset m+  86400 um/mod >r  60 /mod 60 /mod  r> days>date ;

: time-left ( ud1 -- ud2 )
  \ The nanoseconds until UTIME reaches ud1, but no more than those of a second.
  real-time d-  0. dmax  1000000. dmin  1000 1 m*/ ;

: sleep-until ( ud -- )
  begin 2dup time-left 2dup or while  drain-all  0 clock-event await drop  repeat 2drop 2drop ;

' real-time 24 provides  ' processor-time 25 provides  ' local-time 26 provides  ' sleep-until 27 provides

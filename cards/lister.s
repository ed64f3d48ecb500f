               JOB  Lists the cards behind it, with numbers
     START     CS   332
               CS
               SW   1                   the card is one field of 80
     PAGE      CC   1                   top of the form
               CS   299
               MCW  @CARD@,204
               MCW  @....-....1....-....2....-....3....-....4@,246
               MCW  @....-....5....-....6....-....7....-....8@,286
               W
               CC   J
     NEXT      BLC  DONE
               R
               A    &1,COUNT
               MCS  COUNT,204
               MCW  80,286
               W
               BCV  PAGE                channel 12 marks the foot of the page
               B    NEXT
     DONE      H    DONE
     COUNT     DCW  0000
               END  START
THE 1401 WAS ANNOUNCED IN OCTOBER 1959.
IT READS 800 CARDS A MINUTE, AND PRINTS 600 LINES.
A POSITION OF CORE HOLDS SIX BITS, A CHECK BIT AND A WORD MARK.

PUT ANY DECK BEHIND THIS ONE TO LIST IT.

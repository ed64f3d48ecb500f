               JOB  A payroll with overtime, tax and edited amounts
     * Each card is one employee. Hours are in tenths, and money is in cents.
     NAME      EQU  18
     HOURS     EQU  21
     RATE      EQU  25
     LOAN      EQU  30                  this week's repayment
     START     CS   332
               CS
               SW   NAME-17,HOURS-2
               SW   RATE-3,LOAN-4
               MCW  @EMPLOYEE           HOURS     GROSS@,234
               MCW  @TAX      LOAN        NET@,265
               W
               CC   J
     NEXT      R
               ZA   HOURS,PAID
               ZA   HOURS,EXTRA
               S    &400,EXTRA
               BM   PLAIN,EXTRA
               ZA   EXTRA,WORK-2        hours past 40 count half as much again
               M    &5,WORK
               A    WORK-1,PAID
     PLAIN     ZA   PAID,WORK-5
               M    RATE,WORK
               A    &5,WORK             round to the cent
               ZA   WORK-1,GROSS
               ZA   GROSS,WORK-3
               M    &18,WORK            the tax is 18 per cent
               A    &50,WORK
               ZA   WORK-2,TAX
               ZA   LOAN,OWED
               ZA   GROSS,NET
               S    TAX,NET
               S    OWED,NET
               CS   299
               MCW  NAME,218
               LCA  @ 0. @,224
               MCE  HOURS,224
               B    AMOUNT
               A    GROSS,SUMS-18
               A    TAX,SUMS-12
               A    OWED,SUMS-6
               A    NET,SUMS
               BLC  TOTALS
               B    NEXT
     TOTALS    CC   J
               CS   299
               MCW  @TOTALS@,206
               ZA   SUMS-18,GROSS
               ZA   SUMS-12,TAX
               ZA   SUMS-6,OWED
               ZA   SUMS,NET
               B    AMOUNT
     DONE      H    DONE
     * Edits the four amounts into the line, and prints it.
     AMOUNT    SBR  RETURN&3
               LCA  @  ,$ 0.  @,234     a floating dollar sign
               MCE  GROSS,234
               LCA  @ ,  0.  @,243
               MCE  TAX,243
               LCA  @ ,   . 0@,253      nothing at all for zero
               MCE  OWED,253
               LCA  @$ ,* 0.  &CR@,268  asterisks, and CR if negative
               MCE  NET,268
               W
     RETURN    B    0
     PAID      DCW  #3
     EXTRA     DCW  #3
     WORK      DCW  #9
     GROSS     DCW  #6
     TAX       DCW  #6
     OWED      DCW  #6
     NET       DCW  #6
               DCW  000000
                    000000
                    000000
     SUMS           000000
               END  START
KEYPUNCH OPERATOR 4000185
TAB OPERATOR      465021000500
PROGRAMMER        520037502500
SYSTEMS ANALYST   4000450
NIGHT WATCHMAN    080012501500

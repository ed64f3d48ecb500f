               JOB  The Mandelbrot set
     * Numbers have four decimal places. A point is squared and moved until it
     * leaves the circle of radius 2, and the tries pick its character.
     X1        EQU  89                  the column
     X2        EQU  94                  the tries
     START     CS   332
               CS
               SW   X1-2,X2-2
               ZA   &11900,CY
     ROW       ZS   &21000,CX
               SBR  X1,0
     POINT     ZA   CX,X
               ZA   CY,Y
               SBR  X2,0
     TRY       ZA   X,WORK-7
               M    X,WORK
               ZA   WORK-4,XX
               ZA   Y,WORK-7
               M    Y,WORK
               ZA   WORK-4,YY
               ZA   &40000,ROOM
               S    XX,ROOM
               S    YY,ROOM
               BM   PLOT,ROOM
               ZA   X,WORK-7
               M    Y,WORK
               MZ   WORK,WORK-4         the sign goes with the digits kept
               ZA   WORK-4,Y
               A    Y                   Y is twice XY, plus CY
               A    CY,Y
               ZA   XX,X                X is XX less YY, plus CX
               S    YY,X
               A    CX,X
               SBR  X2,1&X2
               BCE  PLOT,X2-1,3
               B    TRY
     PLOT      MN   SHADES-30&X2,201&X1
               MZ   SHADES-30&X2,201&X1
               A    &360,CX
               SBR  X1,1&X1
               C    X1,@079@
               BU   POINT
               W
               S    &700,CY
               A    &1,ROWS
               C    ROWS,@35@
               BU   ROW
     DONE      H    DONE
     SHADES    DCW  @   ..,,--//**OOOOXXXXXXXXXXXXXM@
     ROWS      DCW  00
     CX        DCW  #6
     CY        DCW  #6
     X         DCW  #6
     Y         DCW  #6
     XX        DCW  #7
     YY        DCW  #7
     ROOM      DCW  #7
     WORK      DCW  #13
               END  START

# Number, text, font, colour, background, blinking, its two colours
*, "Unknown step"
0, "Waiting for the start signal"
1, "Filling the filter with rinse water",,, $running
2, "Rinsing takes longer than usual",,, $warning
3, "Rinse pump tripped", $heading, white, $alarm, FB, $alarm, $panel
10..19, "Draining: ten steps share this text, which needs a second line"
0x20, "Stopped by hand", Dialog, RGB-255-255-255, RGB-95-103-110

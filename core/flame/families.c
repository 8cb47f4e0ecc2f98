/* The tables of families and gradients.
 *
 * Most families have a heavy transform that repeats what it is given, and a light one that gives it
 * an ornament. The heavy one moves colours slowly, so that the copies run through the gradient.
 * Beside a row of symmetry the weights add up to 1, which makes all its copies equally bright. */
#include "flame/families.h"

#include "base/random.h"

/* clang-format off */
#define TURN "0~360"
/* The two ends of the gradient, and anywhere in it. */
#define LOW " color=0~0.12 "
#define HIGH " color=0.88~1 "
#define ANY " color=0~1 "
/* Spin leaves such a transform alone, since the least turn of it changes everything. */
#define STILL " animate=0 "
/* Shapes of radius about 1, whatever point they are given. The post triangle sizes them. */
#define ORB "{bubble=1 pre_blur=2~4|bubble=1 pre_blur=2~4|gaussian_blur=0.8|blur=1|" \
            "flower=1 flower_petals={3|4|5|6} flower_holes=-0.2~0}"
#define JULIAN_FINAL "final color_speed=0 coefs=<0.8~1.2 " TURN "> -0.3~0.3 0 julian=1 " \
                     "julian_power={2|3|3|4|5|6} julian_dist={-1|1}"

static const FractalFlameFamily families[] = {
    /* Grand julian: rings of beads, inverted into each other. */
    {3, 2.6, 3.4,
     "xform weight=0.15~0.35" LOW "color_speed=0.9 " ORB " post=<0.15~0.35 0> 0 0,"
     "xform weight=2~4" HIGH "color_speed=0.2~0.4 coefs=<0.7~1.1 " TURN "> 0.25~0.55 0 julian=1 "
     "julian_power={2 julian_dist=-1|2 julian_dist=-1|3 julian_dist=-1.5|4 julian_dist=-2},"
     "xform weight=0.4~0.8" ANY "coefs=<1 " TURN "> 0.2~0.7 0 julian=0.25~0.45 "
     "julian_power={5|7|9|12} julian_dist=-1,"
     "{|xform weight=0.2~0.4" LOW "julian=0.15~0.25 julian_power={8|16|24} julian_dist=-1},"
     "{|final color_speed=0 julian=1 julian_power={2 julian_dist=-1.5|3 julian_dist=-2.5}}"},
    /* A rosette of two julians. */
    {3, 2.6, 3.6,
     "xform weight=1" LOW "coefs=<0.6~1.2 " TURN "> 0.2~0.7 0 "
     "{julian=1 julian_power={3|4|5|6|7} julian_dist={-1|-1|-1.5|1}|"
     "juliascope=1 juliascope_power={4|6|8} juliascope_dist={-1|1}},"
     "xform weight=0.7~2" HIGH "color_speed=0.3 coefs=<0.7~1.1 " TURN "> 0 0 "
     "{spherical=0.2~0.7|linear=0.6~0.8|rings2=0.9 rings2_val=0.5~1},"
     "xform weight=0.05~0.15" ANY ORB " post=<0.1~0.3 0> 0 0"},
    /* A spiral of copies of itself. */
    {3, 0, 0,
     "xform weight=6~12" HIGH STILL "color_speed=0.04~0.09 coefs=<0.9~0.96 {14~40|64~80|112~142|166~172}> "
     "0 0 linear=1,"
     "xform weight=1" LOW "color_speed=0.8 coefs=<0.7~1.5 " TURN "> -0.4~0.4 0 "
     "{linear=0.2~0.3|eyefish=0.2~0.3|bubble=0.35~0.5|spherical=0.03~0.08|"
     "julian=0.25 julian_power={3|5} julian_dist=-1} post=1 0 0 1 1 0,"
     "{|xform weight=0.1~0.3 color=0.3~0.5 color_speed=1 " ORB " post=<0.08~0.16 0> 1 0}"},
    /* A double spiral: a Mobius map brings the far end of a spiral into view. */
    {2, 2.6, 3.2,
     "xform weight=35~50" HIGH STILL "color_speed=0.008~0.016 "
     "coefs=<0.94~0.965 {20~45|66~78|114~126|134~141}> 0 0 linear=1,"
     "xform weight=1" LOW "color_speed=0.8 coefs=<1~3 " TURN "> 0 0 "
     "{eyefish=0.13~0.2|bubble=0.25~0.4|bubble=0.2~0.3 pre_blur=3|spherical=0.01~0.03|"
     "julian=0.2 julian_power={3|5} julian_dist=1} post=1 0 0 1 1 0,"
     "final color_speed=0 coefs=<12~30 " TURN "> 0 0 mobius=1 mobius_re_a=1 mobius_re_b=-1 "
     "mobius_re_c=1 mobius_re_d=1 post=<1 -20~20> 0 0"},
    /* A spiral and an inversion: nested whirlpools. */
    {3, 2, 3,
     "xform weight=4~9" HIGH STILL "color_speed=0.06~0.15 coefs=<0.86~0.95 {25~70|80~160}> 0 0 linear=1,"
     "xform weight=1" LOW "color_speed=0.7 coefs=<1 " TURN "> 0.5~1 0 spherical=0.08~0.25 "
     "post=1 0 0 1 0.8~1.2 0"},
    /* Elliptic splits: vaults, pillars and leaves. */
    {5, 3, 5,
     "xform weight=1" LOW "color_speed=0.3~0.6 coefs=<0.8~1.6 {0|90|" TURN "}> -0.4~0.4 0 elliptic=1,"
     "xform weight=1~2" HIGH "color_speed=0.2~0.5 coefs=<0.9~1.4 {90|-90}> 0 0 splits=1 "
     "splits_x=0.6~1.1 splits_y={0|0~0.3},"
     "{|xform weight=0.05~0.1" ANY "color_speed=1 cylinder=0.1~0.4 pre_blur=4 post=1 0 0 2 0 0},"
     "{||" JULIAN_FINAL "|final color_speed=0 coefs=<0.5~1 " TURN "> 0 0 spherical=1.5}"},
    /* A disc fed with thin rings: peacock feathers. */
    {3, 0, 0,
     "xform weight=6~14" HIGH "color_speed=0.1~0.2 coefs=<0.9~1.8 " TURN "> -0.6~0.6 -0.6~0.6 disc=1,"
     "xform weight=1" LOW "color_speed=0.9 julian=0.5~1 julian_power={10|16|30} julian_dist=-1,"
     "{|final color_speed=0 julian=1 julian_power={2|3} julian_dist=1~2}"},
    /* A Julia set, filled with beads. */
    {3, 0, 0,
     "xform weight=8~16" HIGH "color_speed=0.08~0.2 coefs=1 0 0 1 "
     "{0.7~0.8 0.1~0.25|0.35~0.55 0.55~0.62|-0.38~-0.3 0.05~0.4|0.05~0.2 0.66~0.85} julian=1 "
     "julian_power=2,"
     "xform weight=1" LOW "color_speed=1 {" ORB "|bubble=1|eyefish=0.8} post=<0.12~0.3 0> 0 0,"
     "{||final color_speed=0 julian=1 julian_power={3|4} julian_dist=1.5~2.5}"},
    /* A tiling of the hyperbolic plane. Each Mobius map is a half turn about a tile's edge. */
    {3, 2.3, 2.5,
#define TILING(sides, r) "symmetry " #sides ", xform weight=0.85" HIGH STILL "color_speed=0.2~0.35 mobius=1 " \
     "mobius_re_a=-1 mobius_re_b=" #r " mobius_re_c=-" #r " mobius_re_d=1"
     "{" TILING(4, 0.4859) "|" TILING(5, 0.5559) "|" TILING(6, 0.7071) "|" TILING(7, 0.4970) "|"
     TILING(4, 0.5774) "|" TILING(5, 0.6871) "},"
     "xform weight=0.15" LOW "color_speed=0.9 {" ORB "|linear=1|linear=1|"
     "julian=1 julian_power={3|5} julian_dist=1~3} post=<0.24~0.34 0> 0 0,"
     "{|final color_speed=0 coefs=<1 " TURN "> 0 0 bipolar=2.4 bipolar_shift=1}"},
    /* A mandala. */
    {3, 0, 0,
     "xform weight=0.45" LOW "color_speed=0.6 coefs=<0.6~1.4 " TURN "> 0~0.6 0 "
     "{linear=0.3|bubble=0.45|eyefish=0.3|disc=0.4|heart=0.25|swirl=0.25|polar=0.35} "
     "post=1 0 0 1 0.8 0,"
     "xform weight=0.55" HIGH "color_speed=0.4 coefs=<0.5~0.72 {0|180|" TURN "}> 0 0 linear=1,"
     "symmetry {-3|-5|-4|5|6|6|7|8}"},
    /* Gnarls: a slow, rippling flow. */
    {3, 0, 0,
     "xform weight=30~60" HIGH STILL "color_speed=0.01~0.03 coefs=<0.985~0.997 {60|120|72|45|144|51.4}> "
     "-0.2~0.2 0 waves2=1 waves2_scalex=0.05~0.12 waves2_scaley={-0.12~-0.05|0.05~0.12} "
     "waves2_freqx=2.5~6 waves2_freqy=2.5~6,"
     "xform weight=1" LOW "color_speed=1 julian=2~3 julian_power={20|40} julian_dist=-1"},
    /* Silk: smooth maps that fold a sheet over itself. */
    {3, 0, 0,
     "xform weight=2~4" HIGH "color_speed=0.25 coefs=<0.7~1 " TURN "> -0.5~0.5 0 "
     "{swirl=1|linear=0.7 swirl=0.3|horseshoe=1|handkerchief=1|heart=1|polar=1.3|ex=1},"
     "xform weight=1" LOW "color_speed=0.8 coefs=<0.7~1.5 " TURN "> -1~1 -1~1 "
     "{julian=1 julian_power=24|hyperbolic=0.5|diamond=1|spiral=0.4|disc=1},"
     "final color_speed=0 coefs=<1 " TURN "> 0 0 juliascope=1 juliascope_power={2|4|6} "
     "juliascope_dist=2~3"},
    /* A whorl of ferns: a stem that bends, with a frond on each side. */
    {2, 0, 0,
     "xform weight=7" HIGH "color_speed=0.08 coefs=<0.82~0.88 -12~12> 0 0.6 linear=1,"
     "xform weight=1" LOW "color_speed=0.4 coefs=<0.27~0.36 45~70> 0 0.4 linear=1,"
     "xform weight=1 color=0~0.4 color_speed=0.4 coefs=<0.27~0.36 -70~-45> 0 0.1~0.4 linear=1,"
     "xform weight=0.1 color=0 coefs=0 0 0 0.16 0 0 linear=1,"
     "final color_speed=0 coefs=<0.4 " TURN "> 0 0 "
     "{cpow=1 cpow_r=2.5~3 cpow_i=-1~1 cpow_power=3|cpow=1 cpow_r=3~4 cpow_i=-2~2 cpow_power=5|"
     "cpow=1 cpow_r=4~6 cpow_i=-4~4 cpow_power=8|cpow=1 cpow_r=2 cpow_i=-1~1 cpow_power=2}"},
    /* Curls of a complex power. */
    {3, 0, 0,
     "xform weight=6~10" HIGH "color_speed=0.1~0.2 coefs=<0.9~1.2 " TURN "> 0.4~0.9 0 cpow=1 "
     "cpow_r={1|1|-1} cpow_i=0.1~0.7 cpow_power={2|3},"
     "xform weight=1" LOW "color_speed=0.9 {" ORB "|eyefish=0.7|spherical=0.5} post=<0.15~0.35 0> 0 0"},
    /* A dragon: two similarities that nearly tile. */
    {2, 0, 0,
     "xform weight=4~6" HIGH "color_speed=0.15~0.3 coefs=<0.82~0.9 {20~60|100~150}> 0 0 linear=1,"
     "xform weight=1" LOW "color_speed=0.6 coefs=<0.3~0.45 " TURN "> 1 0 linear=1,"
     "{|final color_speed=0 coefs=<0.8 " TURN "> 0 0 curl=1 curl_c1=0.2~0.5 curl_c2=0~0.3}"},
};

/* None goes near black, since density already darkens a flame. */
const gchar *const fractal_flame_gradients[] = {
    "#fff3c4,#ffb627,#f2541b,#a3123a,#5b2a9d,#2f8fe0",
    "#ffe9a8,#ff9a1f,#c2410c,#14667a,#19c2c9,#d6fff6",
    "#f4fbff,#7fdcff,#1f7ae0,#3b2bb8,#b03ad6,#ff9ad5",
    "#fffbd1,#d7ef4a,#3fbf5a,#0c8074,#1e5fc2,#8fc7ff",
    "#ffffff,#ffd0c2,#ff5f7e,#b5176b,#5a24a8,#24b8d9",
    "#ff4d1a,#ffa41b,#fff1b8,#7cd6e8,#1f6fd1,#3a2d9c",
    "#fff6d6,#f5c451,#c9791c,#8a3414,#d9541e,#ffc98a",
    "#19e0c0,#1478c8,#4a2fbd,#d62a8a,#ff8a3c,#ffec99",
    "#ffe066,#f78c2a,#d6284b,#7a1fa2,#2b4fd8,#9be7ff",
    "#e8fff4,#5fe3b0,#0f8f8f,#274b9f,#e0762c,#ffe0a3",
    "#c21833,#ff6b35,#ffd9a0,#ffffff,#8fb8de,#2f5597",
    "#ffd6f0,#e86bd0,#7b3fe4,#2a62d9,#21c7a8,#e4ff9c",
    "#ffcf40,#fff7e0,#6fc3ff,#1749c9,#6a35b8,#ff6f91",
    "#ff3d6e,#ff9e5e,#fff0b3,#8fd14f,#159a6c,#1668a8",
    "#ffffff,#bfe9ff,#4aa8f0,#1c4fb8,#c98a1b,#ffe9a8",
    "#7a2bd1,#e0379a,#ff7a45,#ffd95a,#fffbe8,#5fd8d0",
    "#fff1cf,#e8a33d,#a8481f,#2c6e63,#58b89a,#e3f7c8",
    "#3fe0ff,#2466e8,#8a2be2,#ff2e88,#ffb199,#fff5ea",
    NULL,
};
/* clang-format on */

const FractalFlameFamily *fractal_flame_draw_family(guint64 *random)
{
    const FractalFlameFamily *family = families;
    guint total = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(families); i++)
        total += families[i].share;
    for (guint lot = (guint)(fractal_random_next(random) * total); lot >= family->share; family++)
        lot -= family->share;
    return family;
}

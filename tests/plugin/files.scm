; Recipes to and from files, orbits and animation.

(define (load-recipe file) (car (plug-in-fractal-layer-load-recipe 1 file)))

(test "a recipe is saved and loaded"
  (lambda ()
    (plug-in-fractal-layer-save-recipe 1 "preset=deep-1e-1000" "deep.fractal")
    (same (load-recipe "deep.fractal")
          (recipe-of (cadr (plug-in-fractal-layer-new-image 1 2 2 "preset=deep-1e-1000"))))))

(test "colors that will differ are noted, and another formula is refused"
  (lambda ()
    (has (load-recipe "place.kfr") "# The colors differ" "ColorMethod" "view-height=1\n")
    (refused (lambda () (load-recipe "foreign.kfr")) "foreign.kfr: Line 1: FractalType is '7'")))

(test "Fractint's entries are listed, loaded and drawn"
  (lambda ()
    (let ((three (car (plug-in-fractal-layer-load-entry 1 "own.par" "THREE"))))
      (same (plug-in-fractal-layer-list-entries 1 "own.par") '(2 ("ant" "three")))
      (has (load-recipe "OWN.FRM") "fractal=custom\ncode=z = 0: z = z*z + pixel, |z| < 4\n")
      (refused (lambda () (load-recipe "own.par")) "own.par, ant: type=ant")
      (refused (lambda () (plug-in-fractal-layer-list-entries 1 "none.par")) "no such file")
      ; Every count is 3, which is cyan on a VGA card.
      (let ((layer (cadr (plug-in-fractal-layer-new-image 1 2 2 three))))
        (same (pixel layer 1 1) '(0 170 170 255))
        (same (recipe-of layer) three)))))

(test "a palette is appended to a recipe, and saved as a gradient"
  (lambda ()
    (same (load-recipe "two.map") "gradient=#ff0000,#0000ff\n")
    (plug-in-fractal-layer-save-recipe 1 (load-recipe "two.map")
                                       (string-append gimp-directory "/gradients/Two.ggr"))
    (same (vector->list (cadr (gimp-gradient-get-uniform-samples "Two" 3 0)))
          '(1.0 0.0 0.0 1.0 0.5 0.0 0.5 1.0 0.0 0.0 1.0 1.0))))

(test "GIMP opens the files as images and as layers"
  (lambda ()
    (let ((image (car (gimp-file-load 1 "place.kfr" "place.kfr"))))
      (same (append (gimp-image-width image) (gimp-image-height image)) '(1920 1080))
      (same (pixel (car (layers-of image)) 0 1079) '(255 0 0 255))
      (plug-in-fractal-layer-save-recipe 1 "power=4" "four.fractal")
      (has (recipe-of (car (gimp-file-load-layer 1 image "four.fractal"))) "power=4\n"))))

(test "a flame opens at its own size, and is saved for flam3"
  (lambda ()
    (let ((image (car (gimp-file-load 1 "dot.flame" "dot.flame"))))
      (same (append (gimp-image-width image) (gimp-image-height image)) '(40 30))
      (same (pixel (car (layers-of image)) 0 0) '(0 0 255 255))
      (has (load-recipe "dot.flame") "# The variation odd is not known")
      (plug-in-fractal-layer-save-recipe 1 (load-recipe "dot.flame") "again.flame")
      (has (load-recipe "again.flame") "blur=0.1" "view-height=0.6\n")
      (refused (lambda () (plug-in-fractal-layer-save-recipe 1 "" "no.flame")) "it takes flame"))))

(test "a file of GIMP's Flame filter is known by its start"
  (lambda ()
    (let ((image (car (gimp-file-load 1 "saved-by-flame" "saved-by-flame"))))
      (has (recipe-of (car (layers-of image))) "fractal=flame"))))

(test "only Fractal Explorer's presets open square"
  (lambda ()
    (let ((width-of (lambda (file) (car (gimp-image-width (car (gimp-file-load 1 file file)))))))
      (call-with-output-file "stretched.fractal" (lambda (port) (display "stretch=2" port)))
      (same (width-of "stretched.fractal") 1920)
      (same (width-of (string-append gimp-data-directory "/fractalexplorer/Rose")) 1080))))

(test "the user's presets are listed first"
  (lambda ()
    (let ((folder (string-append gimp-directory "/fractal-layer")))
      (dir-make folder)
      (plug-in-fractal-layer-save-recipe 1 "power=9" (string-append folder "/Mine.fractal"))
      (same (caadr (plug-in-fractal-layer-list-presets 1)) "Mine")
      (has (recipe-of (cadr (plug-in-fractal-layer-new-image 1 2 2 "preset=mine"))) "power=9\n"))))

(test "a picture is saved as PNG, and in any other format"
  (lambda ()
    (for-each (lambda (file)
                (script-fu-fractal-layer-render-file "gradient=#ff800080" 150 20 file)
                (same (pixel (car (layers-of (car (gimp-file-load 1 file file)))) 149 0) '(255 128 0 128)))
              '("direct.png" "exported.xcf"))
    (script-fu-fractal-layer-render-file "" 20 20 "indexed.gif")
    (same (file-exists? "indexed.gif") #t)
    (refused (lambda () (plug-in-fractal-layer-save-image 1 "" 9 9 "odd.extension")) "odd.extension")
    (same (file-exists? "odd.extension") #f)))

(define (looks-like file expected most)
  (let ((image (car (gimp-file-load 1 file file))))
    (below (difference expected (car (layers-of image))) most)
    (gimp-image-delete image)))

(for-each
 (lambda (recipe)
   (let ((expected (cadr (plug-in-fractal-layer-new-image 1 160 96 recipe))))
     (for-each (lambda (file most)
                 (test (string-append file " looks like " recipe)
                   (lambda ()
                     (plug-in-fractal-layer-save-image 1 recipe 160 96 file)
                     (looks-like file expected most))))
               '("a.JPG" "a.webp" "a.avif" "a.heic" "a.ppm" "a.tga" "a.GIF" "a.tif" "a.bmp" "a.PNG")
               '(4 0.1 2 2 0.1 0.1 8 0.1 0.1 0.1))))
 '("preset=ink-drawing" "preset=spiral"))

(test "a sheet is written as well as a picture is"
  (lambda ()
    (for-each (lambda (file) (script-fu-fractal-layer-gradient-sheet "" "Golden" 90 60 file))
              '("sheet.png" "sheet.webp" "sheet.tga"))
    (let ((expected (car (layers-of (car (gimp-file-load 1 "sheet.png" "sheet.png"))))))
      (looks-like "sheet.webp" expected 0.1)
      (looks-like "sheet.tga" expected 0.1))))

(test "a palette gives only colors, whatever its formula"
  (lambda ()
    (let ((colors (load-recipe "foreign.kfp")))
      (same (contains? colors "center") #f)
      (has (recipe-of (render (car (gimp-image-new 9 9 RGB)) (string-append "fractal=julia;" colors)))
           "fractal=julia\n" "gradient=#ff0000,"))))

(test "a .kfr is known by its content"
  (lambda ()
    (has (recipe-of (car (layers-of (car (gimp-file-load 1 "place.txt" "place.txt"))))) "view-height=1\n")))

(test "the thumbnail of an endless picture comes all the same"
  (lambda ()
    (same (gimp-image-height (car (file-fractal-layer-load-thumb "endless.fractal" 128))) '(128))))

(test "a thumbnail reads a trap only from the file's own folder"
  (lambda ()
    (let* ((thumbnail (lambda (file) (car (layers-of (car (file-fractal-layer-load-thumb file 32))))))
           (plain (thumbnail "inner/plain.fractal")))
      (below 5 (difference plain (thumbnail "inner/trap.fractal")))
      (same (difference plain (thumbnail "inner/far-trap.fractal")) 0.0))))

(test "a contact sheet that fails leaves nothing behind"
  (lambda ()
    (let ((before (list (gimp-image-list) (gimp-context-get-foreground))))
      (refused (lambda () (script-fu-fractal-layer-gradient-sheet "" "Golden;Nope" 9 9 "s.png")) "Nope")
      (same (list (gimp-image-list) (gimp-context-get-foreground)) before))))

(test "an orbit"
  (lambda ()
    (same (plug-in-fractal-layer-orbit 1 "" 1 0 10) '(8 #(0.0 0.0 1.0 0.0 2.0 0.0 5.0 0.0) 3 0))
    (same (cddr (plug-in-fractal-layer-orbit 1 "" -0.12 0.75 5)) '(-1 3))
    (refused (lambda () (plug-in-fractal-layer-orbit 1 "" 0 0 -1)) "steps cannot be '-1'")))

(test "an animation's layers are its frames, first frame lowest"
  (lambda ()
    (let* ((image (car (gimp-image-new 60 40 RGB)))
           (layers (vector->list (cadr (plug-in-fractal-layer-animate 1 image "" "preset=spiral" 5))))
           (third (car (plug-in-fractal-layer-tween 1 "" "preset=spiral" 0.5))))
      (same (reverse (layers-of image)) layers)
      (same (gimp-item-get-name (caddr layers)) '("Frame 3 (40ms) (replace)"))
      (same (recipe-of (caddr layers)) third)
      (same (sample (caddr layers)) (sample (render image third)))
      (same (recipe-of (vector-ref (cadr (plug-in-fractal-layer-loop 1 image "" "preset=spiral" 2)) 1)) third)
      (refused (lambda () (plug-in-fractal-layer-animate 1 image "" "" 0)) "frames cannot be '0'"))))

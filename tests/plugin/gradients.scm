; Run in German, and with -d, which leaves GIMP with only its built-in gradients.

(define image (car (gimp-image-new 20 20 RGB)))

(test "GIMP speaks German here"
  (lambda () (same (car (gimp-gradients-get-list "VG nach HG .RGB")) 1)))

(test "and so do we"
  (lambda () (refused (lambda () (render image "power=1")) "power darf nicht")))

(test "a built-in gradient answers to both of its names, and the recipe has the English one"
  (lambda ()
    (gimp-context-set-foreground '(10 20 30))
    (for-each (lambda (name)
                (let ((layer (render image (string-append "cycles=0; gradient=" name))))
                  (same (pixel layer 0 0) '(10 20 30 255))
                  (has (recipe-of layer) "gradient=FG to BG (RGB)\n")))
              '("fg to bg (rgb)" "VG nach HG (RGB)"))))

(test "a gradient that is not loaded yet is found"
  (lambda () (has (recipe-of (render image "gradient=DEEP SEA")) "gradient=Deep Sea\n")))

(test "numbers keep their decimal point"
  (lambda ()
    (has (recipe-of (car (plug-in-fractal-layer 1 image -1 "julia" 0.25 0 1.5 0 "" "offset=0.5")))
         "center-re=0.25\n" "view-height=1.5\n" "offset=0.5\n")))

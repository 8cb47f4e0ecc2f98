; New layers, updates and errors.

(define (new-image) (car (gimp-image-new 200 140 RGB)))
(define (add-layer image parent)
  (let ((layer (car (gimp-layer-new image 10 10 RGBA-IMAGE "plain" 100 LAYER-MODE-NORMAL))))
    (gimp-image-insert-layer image layer parent 0)
    layer))
(define flat "gradient=#ff8000; inside=#0000ff80")

(test "the main procedure takes its arguments, and then the recipe"
  (lambda ()
    (let ((layer (car (plug-in-fractal-layer 1 (new-image) -1 "Tricorn" -0.75 0.1 0.123456789012345
                                             500 "incandescent" "center-im=0.2"))))
      (has (recipe-of layer) "fractal=tricorn\n" "center-re=-0.75\n" "center-im=0.2\n"
           "view-height=0.123456789012345\n" "max-iterations=500\n" "gradient=Incandescent\n"))))

(test "0 iterations are automatic, and no gradient is the active one"
  (lambda ()
    (gimp-context-set-gradient "Golden")
    (has (recipe-of (car (plug-in-fractal-layer 1 (new-image) -1 "julia" 0 0 3 0 "" "")))
         "max-iterations=auto\n" "gradient=Golden\n")))

(test "a new image has one layer with the picture"
  (lambda ()
    (let ((made (plug-in-fractal-layer-new-image 1 300 130 flat)))
      (same (layers-of (car made)) (cdr made))
      (same (pixel (cadr made) 299 129) '(255 128 0 255))
      (same (pixel (cadr made) 180 65) '(0 0 255 128)))))

(test "the layer spans the canvas, above the active layer in its group"
  (lambda ()
    (let* ((image (new-image))
           (group (car (gimp-layer-group-new image)))
           (lower (begin (gimp-image-insert-layer image group 0 0) (add-layer image group)))
           (upper (add-layer image group))
           (layer (begin (gimp-image-set-active-layer image lower) (render image ""))))
      (same (vector->list (cadr (gimp-item-get-children group))) (list upper layer lower))
      (same (append (gimp-drawable-width layer) (gimp-drawable-height layer)) '(200 140))
      (same (gimp-layer-get-mask layer) '(-1)))))

(test "a selection becomes the mask"
  (lambda ()
    (let* ((image (new-image))
           (layer (begin (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 10 10 20 20)
                         (render image flat)))
           (mask (car (gimp-layer-get-mask layer))))
      (same (list (pixel mask 15 15) (pixel mask 0 0)) '((255) (0)))
      (same (pixel layer 0 0) '(255 128 0 255)))))

(test "gray and indexed images"
  (lambda ()
    (same (pixel (render (car (gimp-image-new 20 20 GRAY)) "gradient=#00ff00") 0 0) '(220 255))
    (let ((image (car (gimp-image-new 20 20 INDEXED))))
      (gimp-image-set-colormap image 9 #(0 0 0 0 0 255 250 120 0))
      (same (pixel (render image flat) 0 0) '(2 255)))))

(test "every precision shows the same color"
  (lambda ()
    (for-each
     (lambda (precision)
       (let* ((image (car (gimp-image-new-with-precision 20 20 RGB precision)))
              (layer (render image "gradient=#ff8000")))
         (gimp-image-convert-precision image PRECISION-U8-GAMMA)
         (same (pixel layer 0 0) '(255 128 0 255))))
     (list PRECISION-U8-LINEAR PRECISION-U16-LINEAR PRECISION-U16-GAMMA PRECISION-U32-LINEAR
           PRECISION-U32-GAMMA PRECISION-HALF-LINEAR PRECISION-HALF-GAMMA PRECISION-FLOAT-LINEAR
           PRECISION-FLOAT-GAMMA))))

(test "16 bits hold more than 8"
  (lambda ()
    ; The count at c = 1 is 3, which is 0.3 of the range: 19660.5 of 65535.
    (let* ((image (car (gimp-image-new-with-precision 1 1 GRAY PRECISION-U16-GAMMA)))
           (bytes (pixel (render image "center-re=1; coloring=bands; antialias=1; mapping=linear;
                                        range=0,10; cycles=1; gradient=#000000,#ffffff") 0 0)))
      (same (quotient (+ (car bytes) (* 256 (cadr bytes))) 2) 9830))))

(test "an update redraws everything and keeps the rest"
  (lambda ()
    (let* ((image (new-image))
           (layer (begin (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 10 10 20 20)
                         (render image "fractal=julia; inside=transparent")))
           (mask (gimp-layer-get-mask layer))
           (top (add-layer image 0)))
      (gimp-item-set-name layer "mine")
      (gimp-layer-set-mode layer LAYER-MODE-SCREEN)
      (gimp-layer-set-opacity layer 50)
      (gimp-layer-resize layer 300 130 0 0)
      (gimp-layer-set-offsets layer -30 5)
      (gimp-layer-set-lock-alpha layer TRUE)
      (gimp-image-set-component-active image CHANNEL-RED FALSE)
      (same (update image layer "cycles=3") layer)
      (has (recipe-of layer) "fractal=julia\n" "cycles=3\n")
      (same (sample layer)
            (sample (cadr (plug-in-fractal-layer-new-image 1 300 130 (recipe-of layer)))))
      (same (layers-of image) (list top layer))
      (same (append (gimp-item-get-name layer) (gimp-layer-get-mode layer)
                    (gimp-layer-get-opacity layer) (gimp-drawable-offsets layer)
                    (gimp-layer-get-lock-alpha layer) (gimp-selection-bounds image)
                    (gimp-image-get-component-active image CHANNEL-RED))
            (list "mine" LAYER-MODE-SCREEN 50.0 -30 5 TRUE TRUE 10 10 30 30 FALSE))
      (same (append (gimp-image-get-active-layer image) (gimp-image-get-channels image))
            (list top 0 #()))
      (same (gimp-layer-get-mask layer) mask))))

(test "a layer that has lost its alpha can be updated"
  (lambda ()
    (let* ((image (new-image)) (layer (render image "")))
      (gimp-layer-flatten layer)
      (same (pixel (update image layer "gradient=#ff8000") 199 139) '(255 128 0))
      (update image layer "preset=ink-drawing")
      (same (sample layer) (sample (render image (recipe-of layer)))))))

(test "colors are converted to the image's profile as Fill converts them"
  (lambda ()
    (gimp-context-set-foreground '(200 60 40))
    (for-each
     (lambda (precision)
       (let ((image (car (gimp-image-new 20 20 RGB))))
         (gimp-image-set-color-profile-from-file image (string-append "file://" gimp-directory "/../wide.icc"))
         (if (not (= precision PRECISION-U8-GAMMA)) (gimp-image-convert-precision image precision))
         (let ((filled (add-layer image 0)) (layer (render image "gradient=#c83c28")))
           (gimp-drawable-fill filled FILL-FOREGROUND)
           (if (not (= precision PRECISION-U8-GAMMA))
               (gimp-image-convert-precision image PRECISION-U8-GAMMA))
           (below (car (pixel filled 0 0)) 190)
           (for-each (lambda (a b) (below (abs (- a b)) 2)) (pixel layer 0 0) (pixel filled 0 0)))))
     (list PRECISION-U8-GAMMA PRECISION-U16-GAMMA PRECISION-FLOAT-LINEAR))))

(define (reopened image)
  (gimp-xcf-save 1 image (car (layers-of image)) "saved.xcf" "saved.xcf")
  (car (gimp-xcf-load 1 "saved.xcf" "saved.xcf")))

(test "after saving, an update needs neither the gradient nor the foreground color"
  (lambda ()
    (let* ((image (new-image))
           (name (car (gimp-gradient-duplicate "Golden")))
           (before (map sample (list (render image (string-append "gradient=" name))
                                     (render image "gradient=FG to BG (RGB)"))))
           (copy (reopened image))
           (layers (reverse (layers-of copy))))
      (gimp-gradient-delete name)
      (gimp-context-set-foreground '(255 0 0))
      (same (map (lambda (layer) (sample (update copy layer ""))) layers) before)
      (same (sample (update copy (car layers) (recipe-of (car layers)))) (car before))
      (same (pixel (update copy (cadr layers) "gradient=FG to BG (RGB); cycles=0") 0 0)
            '(255 0 0 255)))))

(test "bad input is named, and changes nothing"
  (lambda ()
    (let* ((image (new-image)) (plain (add-layer image 0)) (layer (render image ""))
           (before (sample layer)))
      (gimp-image-clean-all image)
      (refused (lambda () (render image "cylces=2")) "invalid input" "'cylces'" "'cycles'")
      (refused (lambda () (render image "gradient=Incandesent")) "'Incandesent'" "'Incandescent'")
      (refused (lambda () (plug-in-fractal-layer 1 image -1 "jullia" 0 0 1 0 "" "")) "'julia'")
      (refused (lambda () (plug-in-fractal-layer 1 image -1 "julia" 0 0 1 -5 "" "")) "'-5'")
      (refused (lambda () (update image layer "power=1")) "power" "from 2 to 16")
      (refused (lambda () (plug-in-fractal-layer 0 image -1 "" 0 0 1 0 "" "")) "RUN-NONINTERACTIVE")
      (refused (lambda () (update image plain "")) "'plain'" "no recipe")
      (refused (lambda () (update (new-image) layer "")) "is not in image")
      (refused (lambda () (plug-in-fractal-layer-new-image 1 0 5 "")) "width cannot be '0'")
      (refused (lambda () (plug-in-fractal-layer-save-data 1 "" 5 5 "no/such.npy")) "no/such.npy")
      (same (gimp-image-is-dirty image) (list FALSE))
      (same (layers-of image) (list layer plain))
      (same (sample layer) before))))

(test "a locked layer and damaged parasites are refused"
  (lambda ()
    (let* ((image (new-image)) (layer (render image "")))
      (gimp-item-set-lock-content layer TRUE)
      (refused (lambda () (update image layer "")) "locked")
      (gimp-item-set-lock-content layer FALSE)
      (gimp-item-attach-parasite layer '("fractal-layer-palette" 1 "junk"))
      (refused (lambda () (update image layer "")) "gradient is damaged")
      (gimp-item-attach-parasite layer '("fractal-layer-recipe" 1 "version=1\nfractal=jul"))
      (refused (lambda () (update image layer "")) "recipe is damaged"))))

; procedures.sh reads these: the last points are 1 and 1 + i.
(plug-in-fractal-layer-save-data 1 "center-re=0; view-height=1" 3 1 "data.npy")
(plug-in-fractal-layer-save-grid 1 "" 2 2 0 0 1 1 "grid.npy")

; Image traps, variations, solids and the names of layers.

; The picture covers the middle of the view, with one of its pixels on each of the layer's.
(define view "center-re=9; view-height=1.4; antialias=1; gradient=#0000ff; image-re=9; image-im=0;
              image-height=0.4; ")

; Red on the left, clear on the right, and green in the top left corner.
(define (with-leaf precision)
  (let* ((image (car (gimp-image-new-with-precision 200 140 RGB precision)))
         (leaf (car (gimp-layer-new image 60 40 RGBA-IMAGE "a;\"leaf\"" 30 LAYER-MODE-MULTIPLY)))
         (fill (lambda (color width height)
                 (gimp-context-set-foreground color)
                 (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 width height)
                 (gimp-drawable-edit-fill leaf FILL-FOREGROUND))))
    (gimp-image-insert-layer image leaf 0 0)
    (fill '(200 0 0) 30 40)
    (fill '(0 255 0) 10 10)
    (gimp-selection-none image)
    (gimp-layer-set-offsets leaf 7 9)
    image))
(define by-layer (string-append view "image-layer=\"a;\"\"leaf\"\"\""))
(define (by-file name) (string-append view "image-file=" name))

(define (has-leaf layer)
  (same (list (pixel layer 75 55) (pixel layer 85 80) (pixel layer 115 70) (pixel layer 68 70))
        '((0 255 0 255) (200 0 0 255) (0 0 255 255) (0 0 255 255))))

(test "a layer lies upright in the plane, whatever its mode, opacity and precision"
  (lambda ()
    (has-leaf (render (with-leaf PRECISION-U8-GAMMA) by-layer))
    (let* ((image (with-leaf PRECISION-FLOAT-LINEAR))
           (layer (render image by-layer)))
      (gimp-image-convert-precision image PRECISION-U8-GAMMA)
      (same (pixel layer 75 55) '(0 255 0 255)))))

(test "a group can be the trap, and its mask cuts it"
  (lambda ()
    (let* ((image (with-leaf PRECISION-U8-GAMMA))
           (leaf (car (layers-of image)))
           (group (car (gimp-layer-group-new image))))
      (gimp-layer-set-opacity leaf 100)
      (gimp-image-insert-layer image group 0 0)
      (gimp-image-reorder-item image leaf group 0)
      (gimp-item-set-name group "Tree")
      (gimp-image-set-active-layer image group)
      (has-leaf (render image (string-append view "image-layer=Tree")))
      (gimp-layer-add-mask leaf (car (gimp-layer-create-mask leaf ADD-MASK-BLACK)))
      (same (pixel (render image by-layer) 75 55) '(0 0 255 255)))))

(test "after an XCF, the layer is drawn the same without its source"
  (lambda ()
    (let* ((image (with-leaf PRECISION-U8-GAMMA))
           (leaf (car (layers-of image)))
           (layer (render image by-layer)))
      (gimp-image-remove-layer image leaf)
      (gimp-xcf-save 1 image layer "trap.xcf" "trap.xcf")
      (let* ((image (car (gimp-xcf-load 1 "trap.xcf" "trap.xcf")))
             (layer (car (layers-of image))))
        (has-leaf (update image layer ""))
        (has-leaf (update image layer (recipe-of layer)))
        (refused (lambda () (update image layer "image-layer=Mandelbrut")) "image-layer" "Did you mean 'Mandelbrot'")
        (has-leaf layer)
        (same (pixel (update image layer "image-layer=none") 75 55) '(0 0 255 255))))))

(test "naming the source again takes it as it is now"
  (lambda ()
    (let* ((image (with-leaf PRECISION-U8-GAMMA))
           (leaf (car (layers-of image)))
           (layer (render image by-layer)))
      (gimp-drawable-fill leaf FILL-WHITE)
      (has-leaf (update image layer "cycles=2"))
      (same (pixel (update image layer by-layer) 115 70) '(255 255 255 255)))))

(test "a PNG or a JPEG can be the trap, and a recipe's file finds it in its own folder"
  (lambda ()
    (let* ((image (with-leaf PRECISION-U8-GAMMA))
           (leaf (car (layers-of image))))
      (file-png-save-defaults 1 image leaf "folder/leaf.png" "leaf.png")
      (file-jpeg-save 1 image leaf "leaf.jpg" "leaf.jpg" 1 0 1 0 "" 2 1 0 0)
      (has-leaf (cadr (plug-in-fractal-layer-new-image 1 200 140 (by-file "folder/leaf.png"))))
      (below 180 (car (pixel (render image (by-file "leaf.jpg")) 85 80)))
      (plug-in-fractal-layer-save-recipe 1 (by-file "leaf.png") "folder/leaf.fractal")
      (has-leaf (render image (car (plug-in-fractal-layer-load-recipe 1 "folder/leaf.fractal"))))
      (has-leaf (vector-ref (cadr (plug-in-fractal-layer-animate 1 image by-layer view 2)) 1)))))

(test "a picture that cannot be had is refused by name"
  (lambda ()
    (define (try text) (lambda () (plug-in-fractal-layer-new-image 1 9 9 text)))
    (refused (try "image-file=gone.png") "image-file" "gone.png" "no such file")
    (refused (try "image-file=harness.scm") "harness.scm" "PNG or JPEG")
    (refused (try "image-layer=Leaf") "image-layer" "Leaf" "image-file")))

(test "a variation keeps the other aspects"
  (lambda ()
    (define (vary what amount) (car (plug-in-fractal-layer-vary 1 "fractal=julia; gradient=Golden" what amount 7)))
    (has (vary "Colours" 0.4) "julia-re=-0.8\n")
    (same (contains? (vary "colors" 0.4) "Golden") #f)
    (has (vary "shape" 0.4) "gradient=Golden\n")
    (same (contains? (vary "shape" 0.4) "julia-re=-0.8\n") #f)
    (refused (lambda () (vary "size" 0.4)) "what" "size" "colors, look, shape")
    (refused (lambda () (vary "new" 1)) "'julia' cannot be made up anew")
    (has (car (plug-in-fractal-layer-vary 1 "fractal=flame" "new" 1 7)) "gradient=#")
    (refused (lambda () (vary "look" 2)) "amount" "2")))

(test "a layer that we named follows its type, and one that the user named does not"
  (lambda ()
    (let* ((image (car (gimp-image-new 40 30 RGB)))
           (layer (begin (render image "") (render image ""))))
      (same (gimp-item-get-name (update image layer "fractal=menger; background=transparent")) '("Menger sponge"))
      (same (cadddr (pixel layer 0 0)) 0)
      (gimp-item-set-name layer "Menger sponge, left")
      (same (gimp-item-get-name (update image layer "fractal=julia")) '("Menger sponge, left")))))

; A red square of 8 pixels at 20, 12, by itself or in a group.
(define (add-square image parent name)
  (let ((layer (car (gimp-layer-new image 8 8 RGBA-IMAGE name 100 LAYER-MODE-NORMAL))))
    (gimp-image-insert-layer image layer parent 0)
    (gimp-layer-set-offsets layer 20 12)
    (gimp-context-set-foreground '(255 0 0))
    (gimp-drawable-fill layer FILL-FOREGROUND)
    layer))

(test "locks and a mask that is showing do not change a trap"
  (lambda ()
    (let* ((image (car (gimp-image-new 64 40 RGB)))
           (trap (lambda (name) (render image (string-append "image-height=2; image-layer=" name))))
           (right (begin (add-square image 0 "plain") (trap "plain")))
           (masked (add-square image 0 "masked"))
           (group (car (gimp-layer-group-new image))))
      (gimp-layer-add-mask masked (car (gimp-layer-create-mask masked ADD-MASK-WHITE)))
      (gimp-layer-set-show-mask masked TRUE)
      (gimp-image-insert-layer image group 0 0)
      (gimp-item-set-name group "group")
      (gimp-item-set-lock-position (add-square image group "child") TRUE)
      (gimp-image-set-active-layer image right)
      (below 5 (difference right (render image "")))
      (same (difference right (trap "masked")) 0.0)
      (same (difference right (trap "group")) 0.0))))

(test "with a channel active, a layer goes above the layer that was"
  (lambda ()
    (let* ((image (car (gimp-image-new 64 40 RGB)))
           (bottom (add-square image 0 "bottom"))
           (top (add-square image 0 "top")))
      (gimp-image-set-active-layer image bottom)
      (gimp-image-set-active-channel image (car (gimp-selection-save image)))
      (let ((layer (render image "")))
        (same (layers-of image) (list top layer bottom))))))

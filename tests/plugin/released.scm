; Layers that a release saved must redraw as they looked. Each is named after its recipe.

; The mean difference of two layers on white, in 255ths.
(define (difference a b)
  (let* ((image (car (gimp-image-new (car (gimp-drawable-width a)) (car (gimp-drawable-height a)) RGB)))
         (on-white (lambda (layer)
                     (let ((copy (car (gimp-layer-new-from-drawable layer image))))
                       (gimp-image-insert-layer image copy 0 0)
                       (gimp-layer-flatten copy)
                       copy))))
    (on-white a)
    (gimp-layer-set-mode (on-white b) LAYER-MODE-DIFFERENCE)
    (let ((mean (car (gimp-drawable-histogram (car (gimp-image-flatten image)) HISTOGRAM-VALUE 0 1))))
      (gimp-image-delete image)
      mean)))

(define (test-release file)
  (let ((image (car (gimp-xcf-load 1 file file))))
    (for-each
     (lambda (layer)
       (test (string-append file ": " (car (gimp-item-get-name layer)))
         (lambda ()
           (let ((saved (car (gimp-layer-copy layer FALSE))))
             (gimp-image-insert-layer image saved 0 0)
             (gimp-drawable-fill layer FILL-WHITE)
             ; Chaotic pixels follow the processor's rounding.
             (below (difference saved (update image layer "")) 0.5)))))
     (layers-of image))))

(for-each test-release (cadr (file-glob "*.xcf" 1)))

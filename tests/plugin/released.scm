; Layers that a release saved must redraw as they looked. Each is named after its recipe.

(define (test-release file)
  (let ((image (car (gimp-xcf-load 1 file file))))
    (for-each
     (lambda (layer)
       (test (string-append file ": " (car (gimp-item-get-name layer)))
         (lambda ()
           (let ((saved (car (gimp-layer-copy layer FALSE))))
             (gimp-image-insert-layer image saved 0 0)
             (gimp-drawable-fill layer FILL-WHITE)
             ; Chaotic pixels follow the rounding, and a density has other grain.
             (below (difference saved (update image layer ""))
                    (if (contains? (recipe-of layer) "brot\nformula=") 2.5 1))))))
     (layers-of image))))

(for-each test-release (cadr (file-glob "*.xcf" 1)))

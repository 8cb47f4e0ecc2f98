; Layers that a release saved must redraw as they looked. Each is named after its recipe.

(define (add-copy image layer)
  (let ((copy (car (gimp-layer-copy layer FALSE))))
    (gimp-image-insert-layer image copy 0 0)
    copy))

; The mean difference of the layers in the pixels that stay the same when the view turns by a
; millionth of a degree. The others are chaotic, and follow the rounding. Most must be steady.
(define (steady-difference image saved redrawn)
  (let* ((chaos (difference-layer redrawn (update image (add-copy image redrawn) "rotation=1e-6")))
         (scratch (car (gimp-item-get-image chaos)))
         (gaps (car (gimp-layer-new-from-drawable (difference-layer saved redrawn) scratch))))
    (gimp-image-insert-layer scratch gaps 0 0)
    (gimp-context-set-antialias FALSE)
    (gimp-context-set-sample-threshold-int 1)
    (gimp-image-select-color scratch CHANNEL-OP-REPLACE chaos '(0 0 0))
    (let ((histogram (gimp-drawable-histogram gaps HISTOGRAM-VALUE 0 1))
          (area (* (car (gimp-drawable-width gaps)) (car (gimp-drawable-height gaps)))))
      (below (* 0.6 area) (list-ref histogram 3))
      (car histogram))))

(define (check-layer image layer)
  (let ((saved (add-copy image layer))
        (is-chaotic (string=? (car (gimp-item-get-name layer)) "preset=deep-1e-100")))
    (gimp-drawable-fill layer FILL-WHITE)
    (let* ((redrawn (update image layer ""))
           (gap (difference saved redrawn)))
      ; A density has other grain. In the zoomed one, two seeds of its release differ by 3.5.
      (cond ((contains? (recipe-of redrawn) "brot\nformula=")
             (below gap (if (contains? (recipe-of redrawn) "center-im=0.65\nview-height=0.05\n") 4 2.5)))
            (is-chaotic (below gap 1) (below (steady-difference image saved redrawn) 0.5))
            (else (below gap 0.5))))))

(define (test-release file)
  (let ((image (car (gimp-xcf-load 1 file file))))
    (for-each (lambda (layer)
                (test (string-append file ": " (car (gimp-item-get-name layer)))
                  (lambda () (check-layer image layer))))
              (layers-of image))))

(for-each test-release (cadr (file-glob "*.xcf" 1)))

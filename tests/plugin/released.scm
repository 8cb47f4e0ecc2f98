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

; The layers that may differ by more than 0.5: their bounds, and any bound on their steady pixels.
; A density has other grain. In the zoomed one, two seeds of its release differ by 3.5.
(define loose-layers
  '(("preset=deep-1e-100" 1 0.5)
    ("preset=ghost" 2.5 #f)
    ("fractal=buddhabrot" 2.5 #f)
    ("fractal=anti-buddhabrot" 2.5 #f)
    ("fractal=nebulabrot" 2.5 #f)
    ("fractal=nebulabrot; samples=2e6" 2.5 #f)
    ("fractal=buddhabrot; white-point=2; samples=2e6" 2.5 #f)
    ("fractal=buddhabrot; center-im=0.65; view-height=0.05; max-iterations=200" 4 #f)))

(define (check-layer image layer)
  (let ((saved (add-copy image layer))
        (row (or (assoc (car (gimp-item-get-name layer)) loose-layers) '("" 0.5 #f))))
    (gimp-drawable-fill layer FILL-WHITE)
    (let ((redrawn (update image layer "")))
      (below (difference saved redrawn) (cadr row))
      (when (caddr row)
        (below (steady-difference image saved redrawn) (caddr row))))))

(define (test-release file)
  (let ((image (car (gimp-xcf-load 1 file file))))
    (for-each (lambda (layer)
                (test (string-append file ": " (car (gimp-item-get-name layer)))
                  (lambda () (check-layer image layer))))
              (layers-of image))))

(for-each test-release (cadr (file-glob "*.xcf" 1)))

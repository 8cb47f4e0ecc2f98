; Whether a layer knows that its pixels are still ours.

(define (state-after recipe change)
  (let* ((made (plug-in-fractal-layer-new-image 1 400 260 recipe))
         (state (begin (change (car made) (cadr made))
                       (car (plug-in-fractal-layer-check-pixels 1 (car (layers-of (car made))))))))
    (gimp-image-delete (car made))
    (list-ref '(unchanged changed unknown) state)))

(define (expect state description change . recipes)
  (test description
    (lambda ()
      (for-each (lambda (recipe) (same (list recipe (state-after recipe change)) (list recipe state)))
                (if (null? recipes) '("preset=spiral") recipes)))))

(define (mark image layer side)
  (gimp-context-set-foreground '(0 255 0))
  (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 150 100 side side)
  (gimp-drawable-edit-fill layer FILL-FOREGROUND)
  (gimp-selection-none image))

(define (add-marked-layer image)
  (let ((layer (car (gimp-layer-new image 400 260 RGBA-IMAGE "mark" 100 LAYER-MODE-NORMAL))))
    (gimp-image-insert-layer image layer 0 0)
    (mark image layer 1)
    layer))

(expect 'unchanged "a new layer is ours" list)
(expect 'unchanged "so is one that was moved or flattened alone"
        (lambda (image layer) (gimp-layer-flatten layer) (gimp-layer-set-offsets layer 5 5)))
(expect 'unchanged "and one that was painted on and updated"
        (lambda (image layer) (mark image layer 9) (gimp-layer-flatten layer) (update image layer "")))
(expect 'changed "one painted pixel is a change" (lambda (image layer) (mark image layer 1)))
(expect 'changed "so is a merge"
        (lambda (image layer) (gimp-image-merge-down image (add-marked-layer image) EXPAND-AS-NECESSARY)))
(expect 'changed "and flattening" (lambda (image layer) (add-marked-layer image) (gimp-image-flatten image)))
(expect 'changed "and a crop in proportion" (lambda (image layer) (gimp-image-crop image 360 234 20 13)))
(expect 'changed "and a crop by one pixel" (lambda (image layer) (gimp-image-crop image 399 260 0 0))
        "" "preset=spiral")
(expect 'changed "and paint that was scaled"
        (lambda (image layer) (mark image layer 6) (gimp-image-scale image 600 390)))
(expect 'unknown "a layer of the first release cannot tell"
        (lambda (image layer) (gimp-item-detach-parasite layer "fractal-layer-pixels")))

(for-each
 (lambda (interpolation width height)
   (expect 'unchanged (string-append "scaling is no change, to a width of " (number->string width))
           (lambda (image layer)
             (gimp-context-set-interpolation interpolation)
             (gimp-image-scale image width height))
           "" "preset=seahorse-tail" "preset=ink-drawing"))
 (list INTERPOLATION-NONE INTERPOLATION-LINEAR INTERPOLATION-CUBIC INTERPOLATION-CUBIC
       INTERPOLATION-NOHALO INTERPOLATION-LOHALO)
 '(333 800 200 401 120 450) '(200 520 130 400 78 300))

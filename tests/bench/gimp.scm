; Times a whole call inside GIMP, ours against Fractal Explorer's.

(define (milliseconds)
  (let ((now (gettimeofday))) (+ (* 1000 (car now)) (quotient (cadr now) 1000))))

(define (time-once draw)
  (let* ((image (car (gimp-image-new 3840 2160 RGB)))
         (layer (car (gimp-layer-new image 3840 2160 RGBA-IMAGE "" 100 LAYER-MODE-NORMAL)))
         (start (begin (gimp-image-insert-layer image layer 0 0) (milliseconds)))
         (took (begin (draw image layer) (- (milliseconds) start))))
    (gimp-image-delete image)
    took))

(define (median-time draw)
  (let ((times (list (time-once draw) (time-once draw) (time-once draw))))
    (- (apply + times) (apply min times) (apply max times))))

(let* ((re -0.743643887037151) (im 0.131825904205330) (half-width (/ 16e-4 9))
       (ours (median-time
              (lambda (image layer)
                (plug-in-fractal-layer 1 image -1 "mandelbrot" re im 2e-4 5000 "" "antialias=1"))))
       (theirs (median-time
                (lambda (image layer)
                  (plug-in-fractalexplorer 1 image layer 0 (- re half-width) (+ re half-width)
                                           (- im 1e-4) (+ im 1e-4) 5000 0 0 1 1 1 1 1 1 0 0 0 0 256)))))
  (gimp-message (string-append "A seahorse layer of 3840 x 2160 in GIMP: Fractal Layer " (number->string ours) " ms, Fractal Explorer "
                               (number->string theirs) " ms: "
                               (number->string (/ (round (/ (* 10.0 theirs) ours)) 10))
                               " times sooner")))

(define (time-new-image width height)
  (let* ((start (milliseconds))
         (image (car (plug-in-fractal-layer-new-image 1 width height "")))
         (took (- (milliseconds) start)))
    (gimp-image-delete image)
    took))

(let* ((small (time-new-image 5692 3795)) (large (time-new-image 18000 12000)))
  (gimp-message (string-append "The whole set at 5692 x 3795: " (number->string small)
                               " ms; with ten times the pixels: " (number->string large) " ms")))

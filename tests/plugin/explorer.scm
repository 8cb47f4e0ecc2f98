; Each of Fractal Explorer's presets, against Fractal Explorer's own picture of it.

(define side 96)

(define (read-line port)
  (let loop ((c (read-char port)) (line '()))
    (cond ((eof-object? c) (and (pair? line) (list->string (reverse line))))
          ((char=? c #\newline) (list->string (reverse line)))
          (else (loop (read-char port) (cons c line))))))

(define (read-fields file)
  (call-with-input-file file
    (lambda (port)
      (let loop ((line (read-line port)) (fields '()))
        (if line
            (let ((parts (strbreakup line ": ")))
              (loop (read-line port)
                    (if (= (length parts) 2) (cons (cons (car parts) (cadr parts)) fields) fields)))
            fields)))))

; It samples the corners of pixels, so its edges are moved by half of one.
(define (draw-with-explorer image layer fields)
  (define (field name) (string->number (cdr (assoc name fields))))
  (define (shifted name low high) (+ (field name) (/ (- (field high) (field low)) side 2.0)))
  (define (for-channels suffix change)
    (map (lambda (channel) (change (field (string-append channel suffix)))) '("red" "green" "blue")))
  (apply plug-in-fractalexplorer 1 image layer (field "fractaltype")
         (shifted "xmin" "xmin" "xmax") (shifted "xmax" "xmin" "xmax")
         (shifted "ymin" "ymin" "ymax") (shifted "ymax" "ymin" "ymax")
         (field "iter") (field "cx") (field "cy") (field "colormode")
         (append (for-channels "stretch" (lambda (stretch) (/ stretch 128.0)))
                 (for-channels "mode" +) (for-channels "invert" +) '(256))))

; The percentage of pixels that are within 2 levels in every channel.
(define (agreement file)
  (let* ((image (car (gimp-image-new side side RGB)))
         (theirs (car (gimp-layer-new image side side RGB-IMAGE "" 100 LAYER-MODE-NORMAL))))
    (gimp-image-insert-layer image theirs 0 0)
    (draw-with-explorer image theirs (read-fields file))
    (gimp-layer-set-mode (render image (car (plug-in-fractal-layer-load-recipe 1 file)))
                         LAYER-MODE-DIFFERENCE-LEGACY)
    (let ((difference (car (gimp-image-flatten image))))
      (gimp-drawable-threshold difference HISTOGRAM-VALUE 0 0.01)
      (let ((share (list-ref (gimp-drawable-histogram difference HISTOGRAM-VALUE 0.5 1) 5)))
        (gimp-image-delete image)
        (inexact->exact (floor (* 100 share)))))))

(let ((files (cadr (file-glob (string-append gimp-data-directory "/fractalexplorer/*") 1))))
  (test "Fractal Explorer has its presets" (lambda () (same (length files) 33)))
  (for-each (lambda (file)
              (let ((share (agreement file)))
                (test (string-append (car (reverse (strbreakup file "/"))) " agrees in "
                                     (number->string share) "% of its pixels")
                      (lambda () (same (>= share 90) #t)))))
            files))
